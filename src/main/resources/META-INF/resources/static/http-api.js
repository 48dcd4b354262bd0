// The page's own link has the service's path prefix in it, which trial requests need too.
const documentUrl = document.getElementById("document").href;
const root = documentUrl.replace(/\/q\/openapi.*/, "");
fetch(documentUrl)
  .then((answer) => answer.json())
  .then((spec) =>
    SwaggerUIBundle({ spec: { ...spec, servers: [{ url: root }] }, dom_id: "#api", validatorUrl: null }),
  );
