// In this function, no template can forget to escape.
function list(names) {
  "use literals { html as template } from './lib/html.js'";
  return `<ul>${names.map((name) => `<li>${name}</li>`)}</ul>`;
}

console.log(`${list(["Tom & Jerry", "<script>"])}`);
