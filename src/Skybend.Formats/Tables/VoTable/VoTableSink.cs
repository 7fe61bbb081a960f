using System.Buffers;
using System.Security;
using System.Text;

namespace Skybend.Formats;

/// <summary>A VOTable 1.4 in TABLEDATA, with each column's type, unit, UCD, frame and time scale.</summary>
internal sealed class VoTableSink : TableSink
{
    /// <summary>Printable ASCII that XML takes as it is.</summary>
    private static readonly SearchValues<byte> Plain =
        SearchValues.Create(
            [.. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (byte)code).Except("<>&"u8.ToArray())]);

    public VoTableSink(Stream output, IReadOnlyList<TableColumn> columns, Action<string>? note)
        : base(output, columns, note)
    {
        string?[] systems = [.. columns.Select(SystemOf)];
        string[] distinct = [.. systems.OfType<string>().Distinct()];
        string? IdOf(string? system) =>
            system is null ? null : Invariant($"system{Array.IndexOf(distinct, system) + 1}");
        string[] lines =
        [
            """<?xml version="1.0" encoding="utf-8"?>""",
            """<VOTABLE version="1.4" xmlns="http://www.ivoa.net/xml/VOTable/v1.3">""",
            """<RESOURCE type="results">""",
            .. distinct.Order(StringComparer.Ordinal).Select(system => $"<{system}{Attribute("ID", IdOf(system))}/>"),
            "<TABLE>",
            .. columns.Select((column, i) => FieldOf(column, IdOf(systems[i]))),
            "<DATA><TABLEDATA>\n",
        ];
        output.Write(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }

    public override Action Encode(TableBlock block, IReadOnlyList<Cells> cells)
    {
        var buffer = new TextBuffer(block, 28 * block.RowCount * cells.Count);
        for (int row = 0; row < block.RowCount; row++)
        {
            buffer.Add("<TR>"u8);
            for (int i = 0; i < cells.Count; i++)
            {
                buffer.Add("<TD>"u8);
                AddCell(buffer, i, cells[i].Utf8(row));
                buffer.Add("</TD>"u8);
            }

            buffer.Add("</TR>\n"u8);
        }

        return () => Output.Write(buffer.Written);
    }

    public override void Complete()
    {
        Output.Write("</TABLEDATA></DATA>\n</TABLE>\n</RESOURCE>\n</VOTABLE>\n"u8);
        base.Complete();
    }

    /// <summary>XML cannot hold control characters, nor the two last of a plane, even as references.</summary>
    private static string Escaped(string text) => SecurityElement.Escape(SafeText.Printable(text, keepLayout: true))
        .Replace("\ufffe", "\\ufffe", StringComparison.Ordinal).Replace("\uffff", "\\uffff", StringComparison.Ordinal);

    private static string Attribute(string name, string? value) => value is null ? "" : $" {name}=\"{Escaped(value)}\"";

    /// <summary>The COOSYS or TIMESYS of a column, without its brackets and its ID.</summary>
    private static string? SystemOf(TableColumn column)
    {
        if (column.Times is { Fault: null } times)
        {
            string? origin = times.CountUnit is null
                ? null
                : Invariant($"{times.Count!.Value.Zero + UtcTime.JulianOffset:R}");
            return $"TIMESYS{Attribute("timeorigin", origin)}{Attribute("timescale", times.Scale.ToUpperInvariant())}"
                + Attribute("refposition", "TOPOCENTER");
        }

        return column.Frame?.Kind switch
        {
            FrameKind.Icrs => "COOSYS system=\"ICRS\"",
            FrameKind.Fk5 => Invariant($"COOSYS system=\"eq_FK5\" equinox=\"J{column.Frame.Equinox}\""),
            FrameKind.Fk4 or FrameKind.Fk4WithoutETerms =>
                Invariant($"COOSYS system=\"eq_FK4\" equinox=\"B{column.Frame.Equinox}\""),
            FrameKind.OfDate => "COOSYS system=\"geo_app\"",
            _ => null,
        };
    }

    /// <summary>
    /// VOTable has few unsigned types, so the others take the next wider one, and the widest is text.
    /// </summary>
    private static string FieldOf(TableColumn column, string? system)
    {
        (StoredType type, int length) = column.Vector ?? (column.Type, 1);
        char letter = type switch
        {
            StoredType.Text or StoredType.UInt64 => 'U',
            StoredType.Int8 => 'I',
            StoredType.UInt16 => 'J',
            StoredType.UInt32 => 'K',
            _ => FitsTypes.Of(type).Letter,
        };
        string? size = letter == 'U' ? "*" : length > 1 ? Invariant($"{length}") : null;
        string? unit = (column.Times?.CountUnit ?? column.UnitToWrite)?.Replace(" / ", "/", StringComparison.Ordinal);
        return $"<FIELD{Attribute("name", column.Name)}{Attribute("datatype", VoField.NameOf(letter))}"
            + $"{Attribute("arraysize", size)}{Attribute("unit", unit)}{Attribute("ucd", column.Ucd)}"
            + Attribute("ref", system)
            + (column.Description is null
                ? "/>"
                : $"><DESCRIPTION>{Escaped(column.Description)}</DESCRIPTION></FIELD>");
    }

    private void AddCell(TextBuffer buffer, int index, ReadOnlySpan<byte> cell)
    {
        TableColumn column = Columns[index];
        if (column.Vector is var (type, length) && !cell.IsEmpty)
        {
            for (int i = 0; i < length; i++)
            {
                buffer.Add(i == 0 ? [] : " "u8);
                bool hasValue = AddTyped(buffer, index, type, ArrayCell.Next(ref cell), TypedWords.VoTable);
                buffer.Add(hasValue ? [] : type == StoredType.Boolean ? "?"u8 : "NaN"u8);
            }
        }
        else if (column.Type != StoredType.Text)
        {
            AddTyped(buffer, index, column.Type, cell, TypedWords.VoTable);
        }
        else if (cell.ContainsAnyExcept(Plain))
        {
            buffer.Add(Escaped(Encoding.UTF8.GetString(cell)));
        }
        else
        {
            buffer.Add(cell);
        }
    }
}
