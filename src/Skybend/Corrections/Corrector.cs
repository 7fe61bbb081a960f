namespace Skybend;

/// <summary>
/// Corrects observations for the air: the engine behind <c>skybend correct</c>, with the same numbers and notices. It
/// chooses the fastest path that serves each row to full accuracy. Instances are immutable and thread-safe.
/// </summary>
/// <param name="readings">What is known for all rows.</param>
public sealed class Corrector(Readings readings)
{
    /// <summary>What is known for all rows.</summary>
    public Readings Readings => readings;

    /// <summary>The delay to add to the results, if any. Asking for it changes no other result.</summary>
    public DelayKind? Delay { get; init; }

    /// <summary>
    /// The ray trace, or a closed form as <c>--method</c> gives. One that misses the ray trace by more than 1″ draws a
    /// notice of <see cref="NoticeCode.InaccurateFormula"/>.
    /// </summary>
    public RefractionMethod Method { get; init; }

    /// <summary>
    /// Whether to add one standard error of the refraction and of any delay, in all and by cause, as
    /// <c>--add errors</c> does. <see cref="Readings.Errors"/> says how well the readings are known.
    /// </summary>
    public bool AddsErrors { get; init; }

    /// <summary>Whether to add the column <c>airmass</c>, as <c>--add airmass</c> does.</summary>
    public bool AddsAirMass { get; init; }

    /// <summary>
    /// Whether to add how fast each apparent place moves, as <c>--add rates</c> does. It needs the latitude, and
    /// azimuths or positions.
    /// </summary>
    public bool AddsRates { get; init; }

    /// <summary>Whether to add each near target's range, or its height if the range was given.</summary>
    public bool AddsDistance { get; init; }

    /// <summary>
    /// The most threads that one call uses; by default one for each core. Results do not depend on it.
    /// </summary>
    public int MaxThreads { get; init => field = Workers.CheckThreads(value); } = Environment.ProcessorCount;

    internal Extras Extras => (AddsErrors ? Extras.Errors : 0) | (AddsAirMass ? Extras.AirMass : 0)
        | (AddsRates ? Extras.Rates : 0) | (AddsDistance ? Extras.Distance : 0);

    /// <summary>Corrects a table. A row that is impossible or has no ray fails alone, and says why.</summary>
    /// <exception cref="SkybendException">
    /// Something is missing or impossible that would fail every row alike.
    /// </exception>
    public Corrections Correct(Observations observations)
    {
        var notices = new NoticeLog();
        var columns = new ObservationColumns(observations);
        var job = new CorrectionJob(
            new(readings, notices, columns), columns.Aim, Delay, new() { Method = Method }, Extras);
        var corrections = new Corrections(job, observations.Count);
        job.RunAll(observations.Count, MaxThreads, corrections.Take).Report(notices);
        notices.ReportUnused(readings.GivenInputs);
        corrections.Notices = notices.All;
        return corrections;
    }

    /// <summary>Corrects the catalogue positions of stars, each at its own time in UTC.</summary>
    /// <inheritdoc cref="Correct(Observations)" path="/exception"/>
    public Corrections Correct(ReadOnlyMemory<DateTime> times, ReadOnlyMemory<Icrs> stars) =>
        Correct(new Observations(times, stars));

    /// <summary>Corrects the catalogue position of one star, as a table of one row.</summary>
    /// <inheritdoc cref="Correct(Observations)" path="/exception"/>
    public Corrections Correct(DateTime time, Icrs star) => Correct(new[] { time }, new[] { star });
}
