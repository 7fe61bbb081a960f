// Starts a second .NET on a thread of its own, and runs one job of FileWorker.cs there.
import { dotnet } from "./_framework/dotnet.js";

async function bytesOf(file) {
    try {
        return new Uint8Array(await file.arrayBuffer());
    } catch {
        throw new Error(`'${file.name}' cannot be read: it is a folder, or has changed since it was chosen`);
    }
}

async function run({ query, names, files }) {
    const runtime = await dotnet.create();
    runtime.setModuleImports("worker", { progress: (rows, fraction) => postMessage({ rows, fraction }) });
    const { FileWorker } = (await runtime.getAssemblyExports("Skybend.Web")).Skybend.Web;
    const disk = runtime.Module.FS;
    const folder = FileWorker.MakeFolder();
    for (const file of files) {
        disk.writeFile(`${folder}/${file.name}`, await bytesOf(file), { canOwn: true });
    }

    const [said, path, preview, status] = FileWorker.Correct(query, names);
    const output = path && new Blob([disk.readFile(path)], { type: "application/octet-stream" });
    return { said, preview, status, output };
}

// The runtime takes a worker that has set onmessage for one of its own threads, and then never starts.
addEventListener("message", ({ data }) => run(data).then(
    result => postMessage({ result }),
    fault => postMessage({ failure: fault.message ?? String(fault) })));
