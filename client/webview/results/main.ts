import { listen, savedState } from './host';
import { Page } from './page';

const page = new Page(savedState() ?? {});
document.body.append(page.root);
listen((news) => {
  if (news.kind === 'progress') page.showProgress(news.progress);
  else void page.refresh();
});
void page.refresh();
