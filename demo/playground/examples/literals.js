"use literals { html as template }";

// Each template in this file goes through this function.
function html(strings, ...values) {
  const safe = values.map((value) =>
    String(value)
      .replaceAll("&", "&amp;")
      .replaceAll("<", "&lt;"),
  );
  return String.raw({ raw: strings }, ...safe);
}

const name = "Tom & <Jerry>";
console.log(`<p>Hello, ${name}</p>`);
