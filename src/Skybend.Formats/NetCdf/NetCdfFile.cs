namespace Skybend.Formats;

/// <summary>Opens NetCDF of either kind: the classic formats, or NetCDF-4, which is HDF5.</summary>
internal static class NetCdfFile
{
    public static bool Recognises(ReadOnlySpan<byte> head) =>
        ClassicNetCdf.Recognises(head) || Hdf5File.Recognises(head);

    /// <summary>The variables that hold numbers. Each reads from the stream when it is asked for values.</summary>
    public static List<NetCdfVariable> Variables(Stream stream, string name)
    {
        var file = new NetCdfBytes(stream, name);
        return ClassicNetCdf.Recognises(file.At(0).Bytes(4))
            ? new ClassicNetCdf(file).Variables()
            : Hdf5Variables.Read(new Hdf5File(file));
    }
}
