namespace Skybend.Formats;

/// <summary>The sizes beyond which a NetCDF file is refused. docs/era5.md lists them.</summary>
internal static class NetCdfLimits
{
    /// <summary>Variables or dimensions of a file, and attributes of a variable. ERA5 has 16 fields of 35.</summary>
    public const int Entries = 4096;

    /// <summary>Dimensions of a variable, which is HDF5's own limit.</summary>
    public const int Rank = 32;

    /// <summary>Bytes of a name, of an attribute that is used, or of one block of an HDF5 file's structure.</summary>
    public const int BlockBytes = 1 << 20;

    /// <summary>Blocks of an HDF5 file's structure that are visited. One of them indexes up to 64 chunks.</summary>
    public const int Blocks = 1 << 20;

    /// <summary>Values along one axis: more than a century of hours.</summary>
    public const int AxisLength = 1 << 20;

    /// <summary>Times by levels, which are held in memory: twelve years of hours on ERA5's 37 levels.</summary>
    public const int ProfileLevels = 1 << 22;
}
