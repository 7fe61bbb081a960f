namespace Skybend.Formats;

/// <summary>
/// NetCDF-4's view of an HDF5 file's root group. A dimension is a dataset of the class DIMENSION_SCALE, which also
/// holds its coordinates if it has any, and every other variable points to its dimensions in DIMENSION_LIST.
/// </summary>
internal static class Hdf5Variables
{
    private const string BareDimension = "This is a netCDF dimension but not a netCDF variable";

    public static List<NetCdfVariable> Read(Hdf5File file)
    {
        Dictionary<long, string> members = Hdf5Group.Members(file, file.Root);
        return [.. members.Keys.Order().Select(address => Variable(file, address, members)).OfType<NetCdfVariable>()];
    }

    /// <summary>Null for a group, a bare dimension, or a variable that does not hold numbers.</summary>
    private static NetCdfVariable? Variable(Hdf5File file, long address, Dictionary<long, string> members)
    {
        ILookup<Hdf5MessageKind, FieldCursor> messages = file.Messages(address);
        FieldCursor? First(Hdf5MessageKind kind) => messages[kind].FirstOrDefault();
        if (First(Hdf5MessageKind.Layout) is not FieldCursor layout
            || First(Hdf5MessageKind.Dataspace) is not FieldCursor space
            || First(Hdf5MessageKind.Datatype) is not FieldCursor datatype
            || Hdf5Type.Read(datatype) is not Hdf5Type.Number(NumberType type))
        {
            return null;
        }

        string name = members[address];
        long[] shape = Hdf5Type.Shape(space);
        List<Hdf5Attribute> attributes = Hdf5Attribute.Of(file, messages);
        FieldCursor? list = attributes.Find(one => one is { Name: "DIMENSION_LIST", Type: Hdf5Type.HeapList })?.Values;
        NetCdfDimension Dimension(long length) => list is not null && file.HeapObject(list) is { Remaining: > 0 } scales
            ? new(members.GetValueOrDefault(scales.Little(Hdf5File.Word), ""), length)
            : new(shape.Length == 1 ? name : "", length);

        var storage = new Hdf5Storage(file, name, type, shape, layout, First(Hdf5MessageKind.Filters));
        var variable = new NetCdfVariable(
            name,
            [.. shape.Select(Dimension)],
            type,
            attributes.ToDictionary(attribute => attribute.Name, attribute => attribute.ToNetCdf(file)),
            storage.Read);
        return variable.Text("NAME")?.StartsWith(BareDimension, StringComparison.Ordinal) == true ? null : variable;
    }
}
