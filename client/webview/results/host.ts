import type { ResultsHost, ResultsNews } from '../../src/study/messages';
import { openChannel } from '../shared/channel';
import type { ResultsState } from './state';

export const { ask, listen, savedState, saveState } = openChannel<ResultsHost, ResultsNews, ResultsState>();
