// A thread that helps to draw.
import { type HelperSetup, serveAsHelper } from '../render/crew.ts';

self.onmessage = ({ data }: MessageEvent<HelperSetup>): void => {
  // As an error, unlike a rejection, a failure reaches the page.
  serveAsHelper(data, () => self.postMessage('ready')).catch(reportError);
};
