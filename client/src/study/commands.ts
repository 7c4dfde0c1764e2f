export const RUN_STUDY = 'simlab.runStudy';
export const SHOW_RESULTS = 'simlab.showResults';
