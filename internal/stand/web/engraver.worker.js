// Engraves off the page's thread. Each job is answered with its pages one by one, then with done.

importScripts("vendor/verovio-6.3.0.js");

/** @type {Promise<Toolkit>} */
const ready = new Promise((resolve) => {
  verovio.module.onRuntimeInitialized = () => {
    verovio.enableLog(verovio.LOG_OFF);
    resolve(new verovio.toolkit());
  };
});
let latestJob = 0;

/** @param {MessageEvent<{job: number, xml: string, options: object}>} event */
self.onmessage = async ({ data: { job, xml, options } }) => {
  latestJob = job;
  const toolkit = await ready;
  try {
    toolkit.setOptions(options);
    const loaded = job === latestJob && toolkit.loadData(xml);
    for (let page = 1; loaded && job === latestJob && page <= toolkit.getPageCount(); page++) {
      self.postMessage({ job, page: toolkit.renderToSVG(page) });
      await new Promise((resolve) => setTimeout(resolve));
    }
    self.postMessage({ job, done: true, failed: !loaded && job === latestJob });
  } catch {
    self.postMessage({ job, done: true, failed: true });
  }
};
