using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The wet or the dry lines, in order of frequency, each with its strength and width in every layer of a column.
/// </summary>
internal sealed class LayeredLines
{
    private static readonly ConcurrentDictionary<(LineModelForm, bool), Catalogue> Catalogues = new();

    private readonly Catalogue _catalogue;
    private readonly int _layerCount;

    /// <summary>Line by line, and within each line layer by layer.</summary>
    private readonly Term[] _terms;

    public LayeredLines(SkyLayer[] layers, LineModelForm form, bool wet, VectorWidth width)
    {
        _catalogue = Catalogues.GetOrAdd((form, wet), static key => new Catalogue(key.Item1, key.Item2));
        _layerCount = layers.Length;
        _terms = GC.AllocateUninitializedArray<Term>(Count * layers.Length);
        var work = new FillTerms(this, layers);
        Lanes.Run(ref work, width);
    }

    public int Count => _catalogue.Centres.Length;

    /// <summary>The lines whose centres lie between two frequencies.</summary>
    public (int Start, int End) Between(double from, double to) =>
        (Intervals.FirstFrom(_catalogue.Centres, from), Intervals.FirstFrom(_catalogue.Centres, to));

    /// <summary>Adds some lines' N″·length/f to each layer, and their sums over the layers to the two totals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add<T>(int start, int end, T square, Span<T> layers, ref T realTotal, ref T imaginaryTotal)
        where T : struct, ILanes<T>
    {
        T realSum = 0.0, imaginarySum = 0.0;
        for (int line = start; line < end; line++)
        {
            ReadOnlySpan<Term> terms = _terms.AsSpan(line * _layerCount, layers.Length);
            for (int layer = 0; layer < layers.Length; layer++)
            {
                ref readonly Term term = ref terms[layer];
                (T real, T imaginary) =
                    LineShape.At<T>(square, term.Strength, term.Pole, term.FullWidth, term.MixedWidth);
                realSum += real;
                imaginarySum += imaginary;
                layers[layer] += imaginary;
            }
        }

        realTotal += realSum;
        imaginaryTotal += imaginarySum;
    }

    /// <summary>The arguments of <see cref="LineShape.At"/>, with the layer's length in the strength.</summary>
    private readonly record struct Term(double Strength, double Pole, double FullWidth, double MixedWidth);

    private sealed class Catalogue
    {
        public Catalogue(LineModelForm form, bool wet)
        {
            LineFamily[] ozone = form == LineModelForm.Extended && !wet ? [LineModel.Ozone] : [];
            Families = [.. LineModel.Families(form).ToArray().Where(family => family.IsWet == wet), .. ozone];
            Centres = [.. Families.SelectMany(family => family.Centres.Take(family.Count))];
            int[] order = [.. Enumerable.Range(0, Centres.Length)];
            Array.Sort(Centres, order);
            Ranks = new int[order.Length];
            for (int rank = 0; rank < order.Length; rank++)
            {
                Ranks[order[rank]] = rank;
            }
        }

        public LineFamily[] Families { get; }

        public double[] Centres { get; }

        /// <summary>The place in <see cref="Centres"/> of each line of each family in turn.</summary>
        public int[] Ranks { get; }
    }

    private readonly struct FillTerms(LayeredLines owner, SkyLayer[] layers) : ILaneWork
    {
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            ReadOnlySpan<int> ranks = owner._catalogue.Ranks;
            Term[] terms = owner._terms;
            foreach (LineFamily family in owner._catalogue.Families)
            {
                var lines = new LineParameters(new double[3 * family.Centres.Length]);
                double[] centres = family.Centres;
                for (int layer = 0; layer < layers.Length; layer++)
                {
                    family.Fill<T>(layers[layer].Air, layers[layer].Ozone, lines);
                    double length = layers[layer].Length;
                    for (int i = 0; i < family.Count; i++)
                    {
                        double width = lines.Width[i];
                        (Scalar pole, Scalar mixed) = LineShape.Terms<Scalar>(centres[i], width, lines.Mixing[i]);
                        terms[ranks[i] * layers.Length + layer] = new(
                            lines.Strength[i] * length, pole.Value, 2 * width, mixed.Value);
                    }
                }

                ranks = ranks[family.Count..];
            }
        }
    }
}
