export { countBefore, within } from '../base/sorted-spans';
