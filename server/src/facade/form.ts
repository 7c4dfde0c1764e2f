/** The form of "Open Preview". */
export {
  chooseMacro,
  copyFromForm,
  describeForm,
  markFields,
  previewForm,
  type Subject,
} from '../features/form';
