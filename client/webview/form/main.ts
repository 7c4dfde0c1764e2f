import { listen, savedState } from './host';
import { Page } from './page';
import { initialState } from './state';

const page = new Page(savedState() ?? initialState());
document.body.append(page.root);
listen(() => {
  page.refresh();
});
page.refresh();
