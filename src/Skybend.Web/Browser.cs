using System.Runtime.InteropServices.JavaScript;

namespace Skybend.Web;

/// <summary>The functions of page.js, which does what .NET cannot reach.</summary>
internal static partial class Browser
{
    public const string Module = "page";

    /// <summary>The address from its question mark on.</summary>
    [JSImport("query", Module)]
    public static partial string Query();

    /// <summary>Changes the address, without loading it or adding to the history.</summary>
    [JSImport("showQuery", Module)]
    public static partial void ShowQuery(string query);

    /// <summary>Makes the present address one to which the Back button returns.</summary>
    [JSImport("keepInHistory", Module)]
    public static partial void KeepInHistory();

    /// <summary>Completes once what was rendered is on the screen.</summary>
    [JSImport("painted", Module)]
    public static partial Task Painted();

    /// <summary>Copies an element's text. False if the browser forbids that; the text is then selected.</summary>
    [JSImport("copy", Module)]
    public static partial Task<bool> Copy(string elementId);

    /// <summary>
    /// Reports the files that are picked or dropped: the option that they are for, their names joined by slashes, and
    /// their bytes in all. Their content stays with the browser until <see cref="Correct"/>.
    /// </summary>
    [JSImport("watchFiles", Module)]
    public static partial void WatchFiles(
        [JSMarshalAs<JSType.Function<JSType.String, JSType.String, JSType.Number>>]
        Action<string, string, double> chosen);

    /// <summary>Lets go of the files for an option.</summary>
    [JSImport("forgetFiles", Module)]
    public static partial void ForgetFiles(string option);

    /// <summary>
    /// Runs <see cref="FileWorker.Correct"/> on a thread of its own. The result is its answer and the address of the
    /// output, or null if it was stopped.
    /// </summary>
    [JSImport("correct", Module)]
    public static partial Task<JSObject?> Correct(
        string query, string[] files, [JSMarshalAs<JSType.Function<JSType.Number, JSType.Number>>]
        Action<double, double> progress);

    /// <summary>Ends any job, and lets go of its output.</summary>
    [JSImport("stop", Module)]
    public static partial void Stop();
}
