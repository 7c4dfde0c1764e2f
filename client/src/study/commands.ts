export const ADD_RUNS = 'simlab.addRuns';
export const RUN_STUDY = 'simlab.runStudy';
export const SHOW_RESULTS = 'simlab.showResults';
