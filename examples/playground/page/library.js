// The page's side of the worker. The library's limits refuse huge input at once; as a second line
// of defence, a command that runs too long is stopped with its worker.

const patienceInSeconds = 10;

let worker = null;

/** Runs one command. Wait for its answer before the next. */
export function ask(...words) {
  worker ??= new Worker("worker.js");
  return new Promise((resolve, reject) => {
    let timer;
    const fail = (reason) => {
      clearTimeout(timer);
      worker.terminate();
      worker = null;
      reject(new Error(reason));
    };
    worker.onerror = () => fail("the library could not be loaded");
    worker.onmessage = ({ data }) => {
      if (data.started) {
        timer = setTimeout(fail, 1000 * patienceInSeconds,
          `this was stopped after ${patienceInSeconds} seconds`);
      } else if (data.answer) {
        clearTimeout(timer);
        resolve(data.answer);
      } else {
        fail(data.failure);
      }
    };
    worker.postMessage(words.map(String));
  });
}
