using System.Runtime.InteropServices;

namespace Skybend.Formats;

/// <summary>Reads line lists in HITRAN's format of 160 columns (.par).</summary>
public static class HitranFile
{
    /// <summary>Several times what HITRAN lists for all the gases of the air.</summary>
    private const int MostLines = 5_000_000;

    /// <summary>
    /// In 1/cm: how far a line and its lower state may move between HITRAN's editions and still be the same. Within one
    /// file less is allowed, since lines that nobody has assigned share their labels.
    /// </summary>
    private const double BetweenFiles = 0.5, WithinFile = 0.01;

    /// <summary>Reads one or more lists, which may overlap. A line counts once, as the first file gives it.</summary>
    /// <param name="paths">The files, which may be compressed with gzip.</param>
    /// <exception cref="SkybendException">A file cannot be read, is of another kind, or is damaged.</exception>
    public static LineList Read(params IEnumerable<string> paths) => Read(paths, InputFile.Open);

    internal static LineList Read(IEnumerable<string> paths, Func<string, InputFile> open)
    {
        var lines = new DistinctLines();
        List<(Molecule, double, double)> spans = [];
        foreach ((int file, string path) in paths.Index())
        {
            using InputFile input = open(path);
            Dictionary<Molecule, (double From, double To)> own = new(ReferenceEqualityComparer.Instance);
            foreach (HitranRecord record in Records(input))
            {
                (Molecule molecule, double centre) = (record.Line.Molecule, record.Line.Centre);
                (double from, double to) = own.GetValueOrDefault(molecule, (centre, centre));
                own[molecule] = (Math.Min(from, centre), Math.Max(to, centre));
                lines.Add(record, file);
                if (lines.Count > MostLines)
                {
                    throw new SkybendException(Invariant(
                        $"{input.Name}: the lists pass the limit of {MostLines} lines; leave out the weakest"));
                }
            }

            spans.AddRange(
                own.Count > 0
                    ? own.Select(span => (span.Key, span.Value.From, span.Value.To))
                    : throw new SkybendException($"{input.Name} holds no lines; give a list in HITRAN's .par format"));
        }

        return lines.Count > 0 ? new(lines.All, spans) : throw new SkybendException("no line list was given; name one");
    }

    private static IEnumerable<HitranRecord> Records(InputFile input)
    {
        foreach ((long number, string text) in TextWindow.ReadLines(input))
        {
            if (text.AsSpan().TrimStart(" \t\u001a") is [] or ['#', ..])
            {
                continue;
            }

            HitranRecord record;
            try
            {
                record = HitranRecord.Parse(text);
            }
            catch (SkybendException fault)
            {
                throw new SkybendException(Invariant($"{input.Name}, line {number}: {fault.Message}"), fault);
            }

            yield return record;
        }
    }

    /// <summary>Keeps the first of the lines that have the same label, place and lower state.</summary>
    private sealed class DistinctLines
    {
        /// <summary>Each line with its file, and the one before it in its cell, or −1.</summary>
        private readonly List<(SpectralLine Line, int File, int Previous)> _lines = [];

        /// <summary>The last line of each label in each cell of 1/cm.</summary>
        private readonly Dictionary<(string Label, int Cell), int> _last = [];

        public int Count => _lines.Count;

        public IEnumerable<SpectralLine> All => _lines.Select(each => each.Line);

        public void Add(HitranRecord record, int file)
        {
            double centre = record.Line.Centre;
            if (Holds(record, file, (int)(centre - BetweenFiles)) || Holds(record, file, (int)(centre + BetweenFiles)))
            {
                return;
            }

            ref int last = ref CollectionsMarshal.GetValueRefOrAddDefault(
                _last, (record.Label, (int)centre), out bool hasEarlier);
            _lines.Add((record.Line, file, hasEarlier ? last : -1));
            last = _lines.Count - 1;
        }

        private bool Holds(HitranRecord record, int file, int cell)
        {
            for (int i = _last.GetValueOrDefault((record.Label, cell), -1); i >= 0; i = _lines[i].Previous)
            {
                double slack = _lines[i].File == file ? WithinFile : BetweenFiles;
                if (Math.Abs(_lines[i].Line.Centre - record.Line.Centre) <= slack
                    && Math.Abs(_lines[i].Line.LowerEnergy - record.Line.LowerEnergy) <= slack)
                {
                    return true;
                }
            }

            return false;
        }
    }
}
