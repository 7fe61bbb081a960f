using System.Text;
using System.Xml;

namespace Skybend.Formats;

/// <summary>The first two fields of a VOTable, as the SVO Filter Profile Service gives them.</summary>
internal static class VoTableCurve
{
    private const long MaxCharacters = 1 << 28;

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        Encoding.Latin1.GetString(head).Replace("\0", "", StringComparison.Ordinal)
            .Contains("<VOTABLE", StringComparison.OrdinalIgnoreCase);

    public static RawCurve Read(InputFile input)
    {
        List<(string Name, string? Unit)> fields = [];
        List<string> remarks = [];
        List<double> axis = [], values = [];
        try
        {
            // The XML reader looks up a declared code page among those that are registered.
            System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
            using var xml = XmlReader.Create(
                input, new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, MaxCharactersInDocument = MaxCharacters });
            for (int cell = 0; xml.Read() && !(xml.NodeType == XmlNodeType.EndElement && xml.LocalName == "TABLE");)
            {
                switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
                {
                    case "PARAM":
                        remarks.Add($"{xml["name"]}: {xml["value"]}");
                        break;
                    case "FIELD":
                        fields.Add((xml["name"] ?? "", xml["unit"] is { Length: > 0 } unit ? unit : null));
                        break;
                    case "BINARY" or "BINARY2" or "FITS":
                        throw new SkybendException($"{input.Name}: the VOTable's data is binary; save it as TABLEDATA, or as a text table");
                    case "TR":
                        cell = 0;
                        break;
                    case "TD" when cell < 2:
                        (cell++ == 0 ? axis : values).Add(Cell(xml, input.Name));
                        break;
                }
            }
        }
        catch (XmlException fault)
        {
            throw new SkybendException(
                $"{input.Name} is not well-formed XML ({SafeText.Printable(fault.Message)}); download it again", fault);
        }

        return fields.Count >= 2 && axis.Count > 0 && axis.Count == values.Count
            ? new(input.Name, [.. axis], fields[0].Unit, [.. values], $"{fields[1].Name} {fields[1].Unit}") { Remarks = remarks }
            : throw new SkybendException(
                $"{input.Name}: the VOTable has no table of wavelengths and values; check the filter's name and download it again");
    }

    private static double Cell(XmlReader xml, string name)
    {
        string text = !xml.IsEmptyElement && xml.Read() ? xml.Value.Trim() : "";
        double number = CellText.Number(text);
        return !double.IsNaN(number) || CellText.IsMissing(Encoding.UTF8.GetBytes(text))
            ? number
            : throw new SkybendException(
                Invariant($"{name}, line {((IXmlLineInfo)xml).LineNumber}: {SafeText.Quote(text)} is not a number"));
    }
}
