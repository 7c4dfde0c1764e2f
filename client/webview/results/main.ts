import { listen, savedState } from './host';
import { ResultsPage } from './page';

const page = new ResultsPage(savedState() ?? {});
document.body.append(page.root);
listen((news) => {
  if (news.kind === 'progress') page.showProgress(news.progress);
  else void page.refresh();
});
void page.refresh();
