using System.Reflection;
using System.Runtime.InteropServices;
using Skybend.Cli;

namespace Skybend.Native;

/// <summary>The tool as a function, which launcher.c calls with the arguments of its own main.</summary>
internal static unsafe class ToolExport
{
    [UnmanagedCallersOnly(EntryPoint = "skybend_build_main")]
    public static int Run(int count, nint* words)
    {
        // A library has no entry assembly, which is where --version looks.
        Assembly.SetEntryAssembly(typeof(Program).Assembly);
        nint[] arguments = new ReadOnlySpan<nint>(words, count).ToArray();
        return Program.Main([.. arguments.Skip(1).Select(argument => Marshal.PtrToStringUTF8(argument)!)]);
    }
}
