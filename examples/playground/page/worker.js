// Runs the library away from the page's thread. A message is a command and its arguments, all
// strings, and the reply is the JSON that the command wrote.

async function load() {
  const response = await fetch("shunt.wasm");
  const module = await WebAssembly.compile(await response.arrayBuffer());
  // The C++ runtime imports a few system calls, which it uses only to report that it must abort.
  const imports = {};
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    imports[group] ??= {};
    imports[group][name] = () => {
      throw new Error("the library has run out of memory");
    };
  }
  const { exports } = await WebAssembly.instantiate(module, imports);
  exports._initialize();
  return exports;
}

function call(library, words) {
  for (const word of words) {
    const bytes = new TextEncoder().encode(word);
    const address = library.add_word(bytes.length);
    new Uint8Array(library.memory.buffer, address, bytes.length).set(bytes);
  }
  const address = library.run_command();
  const memory = new Uint8Array(library.memory.buffer, address);
  return JSON.parse(new TextDecoder().decode(memory.subarray(0, memory.indexOf(0))));
}

const loading = load();

self.onmessage = async ({ data: words }) => {
  try {
    const library = await loading;
    self.postMessage({ started: true });
    self.postMessage({ answer: call(library, words) });
  } catch (failure) {
    self.postMessage({ failure: failure.message });
  }
};
