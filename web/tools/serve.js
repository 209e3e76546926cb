// node tools/serve.js SITE PORT
import { startServer } from "./server.js";

const [site, port] = process.argv.slice(2);
try {
  const server = await startServer(site, Number(port));
  console.log(`The playground is at http://localhost:${server.address().port}/ (Ctrl-C ends it)`);
} catch (error) {
  const reason = error.code === "EADDRINUSE" ? "it is in use" : error.message;
  console.error(
    `Cannot serve on port ${port}: ${reason}. Choose another, as in make serve PORT=8123.`,
  );
  process.exitCode = 1;
}
