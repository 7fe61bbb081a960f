using System.Runtime.InteropServices;

namespace Skybend.Native;

/// <summary>A caller's skybend_option list as the options of one of the tool's commands.</summary>
internal sealed unsafe class NativeOptions : OptionSet
{
    private readonly Dictionary<string, nint> _tables = [];

    public NativeOptions(NativeOption* options, nuint count, ToolOption[] known)
        : base([], new())
    {
        if (options is null && count > 0)
        {
            throw new SkybendException("the options are NULL");
        }

        for (nuint i = 0; i < count; i++)
        {
            string name = Marshal.PtrToStringUTF8(options[i].Name)
                ?? throw new SkybendException("an option has no name");
            string spelled = $"--{name.TrimStart('-').Replace('_', '-')}";
            ToolOption option = Array.Find(known, each => each.Name == spelled || each.Alias == spelled)
                ?? throw new SkybendException(
                    $"{SafeText.Quote(name)} is not an option; "
                    + $"use one of {string.Join(", ", known.Select(each => each.Name[2..]).Distinct())}");
            Add(option, Marshal.PtrToStringUTF8(options[i].Value), options[i].Table);
        }
    }

    public override TableSource? TableFor(ToolOption option, TableOptions options) =>
        _tables.TryGetValue(option.Name, out nint table)
            ? new MemorySource((NativeTable*)table, $"the table of {option.Name}", options)
            : null;

    private void Add(ToolOption option, string? value, NativeTable* table)
    {
        if (Has(option) && !option.Repeats)
        {
            throw new SkybendException($"{option.Name} is given twice; give it once");
        }

        if (option.Value is null)
        {
            AddFlag(option, value);
            return;
        }

        ToolOption[] takingTables = [SharedOptions.WeatherLog, SharedOptions.Sounding, SharedOptions.Aloft];
        if (table is not null && takingTables.Contains(option))
        {
            _tables[option.Name] = (nint)table;
        }
        else if (value is null)
        {
            throw new SkybendException($"{option.Name} needs a value, as text");
        }

        Given[option.Name] = [.. Given.GetValueOrDefault(option.Name) ?? [], value ?? ""];
    }

    private void AddFlag(ToolOption option, string? value)
    {
        if (value is null or "" or "yes")
        {
            Given[option.Name] = [];
        }
        else if (value != "no")
        {
            throw new SkybendException($"{option.Name} takes yes or no, not {SafeText.Quote(value)}");
        }
    }
}
