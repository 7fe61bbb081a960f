using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>Recognises a catalogue's proper motions and parallaxes, and the epoch of its positions.</summary>
internal static partial class MotionColumns
{
    private static readonly ColumnQuery East =
        new("pmra_mas_per_yr", Dimension.ProperMotion, "pmra pm_ra_cosdec") { BareUnit = "mas/yr" };

    private static readonly ColumnQuery North =
        new("pmdec_mas_per_yr", Dimension.ProperMotion, "pmdec pmde") { BareUnit = "mas/yr" };

    private static readonly ColumnQuery Parallax =
        new("parallax_mas", Dimension.Angle, "parallax plx plx_value") { BareUnit = "mas" };

    private static readonly ColumnQuery Velocity =
        new("radial_velocity_km_per_s", Dimension.Velocity, "radial_velocity rv") { BareUnit = "km/s" };

    private static readonly ColumnQuery ReferenceEpoch = new("ref_epoch", null, "ref_epoch reference_epoch");
    private static readonly ColumnQuery AnyEpoch = new("epoch", null, "epoch");

    /// <summary>Whether a column gives the epoch of moving stars, and so is not the time of the observation.</summary>
    public static bool IsEpoch(TableSource table, int index) =>
        table.MeaningOf(index).Contains("epoch", StringComparison.OrdinalIgnoreCase)
        && ColumnFinder.Claims(table, East).Count > 0 && EpochIndices(table).Contains(index);

    /// <summary>
    /// The motion of true positions, or null. Columns that cannot be understood are left out with a warning, since the
    /// refraction hardly depends on them.
    /// </summary>
    /// <param name="table">The catalogue.</param>
    /// <param name="position">The index of its right ascension.</param>
    /// <param name="givenEpoch">Gives the epoch of the options, and is called only if one is needed.</param>
    public static MotionSource? Find(TableSource table, int position, Func<double?> givenEpoch)
    {
        (BoundColumn? east, BoundColumn? north) = (Bind(table, East), Bind(table, North));
        if ((east is null) != (north is null))
        {
            table.Warn(
                $"the proper motion is left out, since {SafeText.Quote((east ?? north)!.Name)} gives only half of it; "
                + $"name the other column with {table.Options.ColumnsOption} NAME={(east is null ? "pmra" : "pmdec")}");
        }

        ReadingSource? epoch = east is null || north is null ? null : EpochOf(table, position, givenEpoch());
        BoundColumn? parallax = Bind(table, Parallax);
        (east, north) = epoch is null ? (null, null) : (east, north);
        BoundColumn? velocity = epoch is null || parallax is null ? null : Bind(table, Velocity);
        BoundColumn[] used = [.. new[] { east, north, parallax, velocity }.OfType<BoundColumn>()];
        if (used.Length == 0)
        {
            return null;
        }

        string Shown(BoundColumn column) => SafeText.Quote(column.Name) + (column.StatesUnit ? ""
            : $" (taken in {(column == parallax ? Parallax : column == velocity ? Velocity : East).BareUnit})");
        table.Note(
            $"the stars are moved by {string.Join(", ", used.Select(Shown))}"
            + (epoch?.Column is ReadingColumn years ? $", from the epoch in {years.Label}"
                : epoch is null ? ""
                : Invariant($", from the epoch J{epoch.Constant:0.0##}")));
        return new()
        {
            East = SourceOf(east),
            North = SourceOf(north),
            Parallax = SourceOf(parallax),
            RadialVelocity = SourceOf(velocity),
            Epoch = epoch,
        };
    }

    private static ReadingSource? SourceOf(BoundColumn? column) => column is null ? null : TableColumns.Source(column);

    private static BoundColumn? Bind(TableSource table, ColumnQuery query)
    {
        try
        {
            return table.Find(query);
        }
        catch (SkybendException refusal)
        {
            table.Options.Warn($"{refusal.Message}. Until then that motion is left out");
            return null;
        }
    }

    /// <summary>
    /// A column comes before the option, as for any reading. But VizieR may give a position that it has moved to
    /// another epoch, or the mean epoch of the plates beside a position of J2000; so where a position states its own
    /// epoch, or is computed, only a column that the user has named is believed.
    /// </summary>
    private static ReadingSource? EpochOf(TableSource table, int position, double? given)
    {
        TableColumn along = table.Columns[position];
        double? declared = DeclaredEpoch(along);
        int? index = EpochIndices(table).Cast<int?>().FirstOrDefault();
        if (index is int found && table.Columns[found].Meaning is null
            && (declared is not null || along.Name.StartsWith('_')))
        {
            index = null;
        }

        if (index is int taken)
        {
            var column = new EpochColumn(table, taken);
            if (given is not null)
            {
                table.Note(
                    $"{Sources.Overruling(column, MotionSource.EpochInput)}; {table.Rename(taken, "_")} sets it aside");
            }

            return new() { Column = column, Constant = given };
        }

        if (given is not null && declared is not null && given != declared)
        {
            table.Warn(
                $"{MotionSource.EpochInput} is used, though {SafeText.Quote(along.Name)} "
                + Invariant($"is declared at J{declared:0.0##}"));
        }

        if ((given ?? declared) is double year)
        {
            return ReadingSource.Of(year);
        }

        table.Warn(StarOptions.LacksEpoch);
        return null;
    }

    /// <summary>A column that is only called epoch may be the time of the observation, unless it holds years.</summary>
    private static IEnumerable<int> EpochIndices(TableSource table) =>
        ColumnFinder.Claims(table, ReferenceEpoch).OrderBy(claim => claim.Rank)
            .Concat(ColumnFinder.Claims(table, AnyEpoch).Where(claim => EpochColumn.HoldsYears(table, claim.Index)))
            .Select(claim => claim.Index);

    /// <summary>From a description such as VizieR's "Right ascension (ICRS) at Ep=2016.0".</summary>
    private static double? DeclaredEpoch(TableColumn column) =>
        EpochInWords().Match(column.Description ?? "") is { Success: true } match
            ? EpochColumn.Year(match.Groups[1].Value)
            : null;

    [GeneratedRegex(@"\bEp(?:och)?(?: ?= ?| )([JB]?(?:18|19|20|21)[0-9]{2}(?:\.[0-9]+)?)\b", RegexOptions.IgnoreCase)]
    private static partial Regex EpochInWords();
}
