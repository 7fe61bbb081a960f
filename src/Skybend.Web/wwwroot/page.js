// What the page needs of the browser. Browser.cs declares and describes each export.

/** The user's files, by the option that they are for. */
const files = new Map();

/** The job that is running or has left an output. */
let job = null;

let addressTimer;

// The fields are filled from the address when the page loads.
addEventListener("popstate", () => location.reload());

export const query = () => location.search;

export const keepInHistory = () => history.pushState(null, "");

export function showQuery(text) {
    const show = () => history.replaceState(null, "", location.pathname + (text ? `?${text}` : ""));
    clearTimeout(addressTimer);
    try {
        show();
    } catch {
        // Safari refuses more than a hundred changes in ten seconds.
        addressTimer = setTimeout(() => showQuery(text), 1000);
    }
}

// A hidden tab paints nothing, so a timer stands by.
export const painted = () => new Promise(resolve => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, 30);
});

export async function copy(elementId) {
    const element = document.getElementById(elementId);
    try {
        await navigator.clipboard.writeText(element.textContent.trim());
        return true;
    } catch {
        getSelection().selectAllChildren(element);
        return false;
    }
}

export function watchFiles(chosen) {
    const take = (option, list) => {
        const taken = [...list];
        if (taken.length > 0) {
            files.set(option, taken);
            chosen(option, taken.map(file => file.name).join("/"), taken.reduce((sum, file) => sum + file.size, 0));
        }
    };
    const holdsFiles = event => event.dataTransfer.types.includes("Files");

    document.addEventListener("change", ({ target }) => {
        if (target.type === "file") {
            take(target.dataset.option, target.files);
            target.value = ""; // So that the same file, once mended, can be picked again.
        }
    });
    document.addEventListener("dragover", event => holdsFiles(event) && event.preventDefault());
    document.addEventListener("drop", event => {
        if (holdsFiles(event)) {
            event.preventDefault();
            const picker = event.target.closest?.(".field")?.querySelector("[type=file]");
            take(picker?.dataset.option ?? "", event.dataTransfer.files);
        }
    });
}

export function forgetFiles(option) {
    files.delete(option);
}

export function correct(query, names, progress) {
    stop();
    return new Promise(resolve => {
        const worker = new Worker("worker.js", { type: "module" });
        const finish = ({ said, output, preview = "", status = "" }) => {
            worker.terminate();
            job.download = output && URL.createObjectURL(output);
            resolve({ said, preview, status, download: job.download });
        };
        const fail = cause => finish({
            said: `error: the browser could not finish the job (${cause}); try again, or run the command below`,
        });

        job = { worker, resolve };
        worker.onerror = event => fail(event.message ?? "its worker did not load");
        worker.onmessage = ({ data }) => {
            if (data.failure) {
                fail(data.failure);
            } else if (data.result) {
                finish(data.result);
            } else {
                progress(data.rows, data.fraction);
            }
        };
        worker.postMessage({ query, names, files: [...files.values()].flat() });
    });
}

export function stop() {
    if (job) {
        job.worker.onmessage = job.worker.onerror = null;
        job.worker.terminate();
        job.resolve(null);
        URL.revokeObjectURL(job.download);
        job = null;
    }
}
