// A worker from a blob needs no request, and is held to the page's content security policy. One
// from a file would get its policy from the host's headers.
const url = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));

export const startWorker = (): Worker => new Worker(url);
