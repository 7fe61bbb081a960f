namespace Skybend.Cli;

/// <summary>Opens the files that a call names.</summary>
internal static class Tables
{
    public static TableOptions OptionsOf(Call call) => new()
    {
        Columns = call.Text(SharedOptions.Columns),
        TimeZone = call.Text(SharedOptions.TimeZone),
        DateOrder = call.Text(SharedOptions.DateOrder),
        Encoding = call.Text(SharedOptions.Encoding),
        DecimalMark = call.Text(SharedOptions.DecimalMark),
        Note = call.Note,
    };

    /// <summary>A file, or standard input for "-".</summary>
    public static InputFile Input(Call call, string path) =>
        path == "-" ? InputFile.Open(call.Terminal.Input(), "standard input") : InputFile.Open(path);

    public static TableSource Open(Call call, string path) => TableSource.Open(Input(call, path), OptionsOf(call));

    /// <summary>
    /// A table's columns followed by ours. Ours keep their fixed names, so an input column of the same name gains "_input".
    /// </summary>
    public static TableColumn[] Extended(Call call, TableSource table, IReadOnlyList<TableColumn> added)
    {
        return [.. table.Columns.Select(Apart), .. added];

        TableColumn Apart(TableColumn column)
        {
            string name = column.Name;
            while (added.Any(ours => ours.Name == name) || (name != column.Name && table.Columns.Any(other => other.Name == name)))
            {
                name += "_input";
            }

            if (name != column.Name)
            {
                call.Note($"the input's column {column.Name} is kept as {name}");
            }

            return column with { Name = name };
        }
    }
}
