namespace Skybend.Cli;

/// <summary>What tunnel prism shows in place of its summary.</summary>
internal static class PrismViews
{
    private const int IncidenceSteps = 100, FieldStepDegrees = 5, MostTracks = 500;

    /// <summary>One reflection, at the given incidence or else from the critical angle to 90°.</summary>
    public static void Reflection(Call call, Wavelength[] wavelengths, Angle? incidence)
    {
        Report report = call.Output.Report(
            "wavelength_um", "incidence_deg", "critical_angle_deg", "phase_s_deg", "phase_p_deg", "retardance_deg",
            "status");
        Figure figure = new Figure("One total reflection in fused silica", "Angle of incidence (°)")
            .Panel("Phase of s less that of p (°)");
        foreach (Wavelength wavelength in wavelengths)
        {
            var face = new TotalReflection(FusedSilica.Index(wavelength));
            List<(double, double)> curve = [];
            foreach (Angle angle in incidence is Angle given ? [given] : face.Incidences(IncidenceSteps))
            {
                (Angle S, Angle P)? phases = angle.Radians >= face.CriticalAngle.Radians ? face.Phases(angle) : null;
                double? retardance = (phases?.S - phases?.P)?.Degrees;
                report.Add(
                    Digits.Tidy(wavelength.Micrometres), Digits.Tidy(angle.Degrees), face.CriticalAngle.Degrees,
                    phases?.S.Degrees, phases?.P.Degrees, retardance,
                    phases is null ? "the reflection is not total; give an incidence above the critical" : Report.Ok);
                curve.Add((angle.Degrees, retardance ?? double.NaN));
            }

            figure.Curve(NameOf(wavelength), curve);
        }

        if (incidence is null)
        {
            call.Output.Plot(() => figure);
        }
    }

    /// <summary>The field that leaves the prism, through one period. The plot holds every case of a sweep.</summary>
    public static void Field(Call call, Wavelength[] wavelengths, PhaseShifter prism, Angle azimuth)
    {
        Report report = call.Output.Report("wavelength_um", "polarisation_deg", "cycle_deg", "field_s", "field_p");
        var tracks = call.Once(typeof(PrismViews), () => new List<(string, List<(double, double)>)>());
        foreach (Wavelength wavelength in wavelengths)
        {
            List<(double S, double P)> track = [];
            for (int degrees = 0; degrees <= 360; degrees += FieldStepDegrees)
            {
                track.Add(prism.Field(wavelength, azimuth, Angle.FromDegrees(degrees)));
                report.Add(
                    Digits.Tidy(wavelength.Micrometres), Digits.Tidy(azimuth.Degrees), degrees, track[^1].S,
                    track[^1].P);
            }

            if (call.Output.WantsPlot)
            {
                string name = string.Join(
                    ", ",
                    call.Case.Select(swept => Labels.OfValue(swept.Sweep.Column, swept.Cell))
                        .Concat(Rows.If(wavelengths.Length > 1 || call.Case.Length == 0, NameOf(wavelength))));
                tracks.Add((name, track));
                Require.Within(tracks.Count, 1, MostTracks, "the number of tracks for --plot", "");
            }
        }

        call.Output.PlotAllCases(() => DrawTracks(tracks));
    }

    /// <summary>The phase that the ABCD estimator reports, beside the first two terms of its series.</summary>
    public static void Abcd(Call call, Wavelength[] wavelengths, PhaseShifter prism, Angle fringePhase)
    {
        Report report = call.Output.Report(
            "wavelength_um", "constant_term_deg", "linear_term_deg", "two_terms_deg", "estimate_deg");
        List<(double Micrometres, double Constant, double TwoTerms, double Exact)> rows = [];
        foreach (Wavelength wavelength in wavelengths)
        {
            (Angle constant, Angle linear, _) = prism.AbcdTerms(wavelength, fringePhase);
            double micrometres = Digits.Tidy(wavelength.Micrometres);
            double twoTerms = (constant + linear).Degrees;
            double exact = (constant + prism.AbcdError(wavelength, fringePhase)).Degrees;
            report.Add(micrometres, constant.Degrees, linear.Degrees, twoTerms, exact);
            rows.Add((micrometres, constant.Degrees, twoTerms, exact));
        }

        call.Output.Plot(() => new Figure("The ABCD estimator behind the K-prism", Labels.OfColumn("wavelength_um"))
            .Panel("Estimated phase (°)")
            .Curve("constant term", rows.Select(row => (row.Micrometres, row.Constant)))
            .Curve("constant and linear term", rows.Select(row => (row.Micrometres, row.TwoTerms)))
            .Curve("exact", rows.Select(row => (row.Micrometres, row.Exact)), Stroke.Dots));
    }

    private static Figure DrawTracks(List<(string Name, List<(double S, double P)> Points)> tracks)
    {
        var figure = new Figure("The field behind the K-prism; second half period dashed", "Field s (entering = 1)")
        {
            HasEqualScales = true,
        };
        figure.Panel("Field p (entering = 1)");
        foreach ((string name, List<(double S, double P)> points) in tracks)
        {
            string? shown = tracks.Count <= Figure.MostNamedCurves ? name : null;
            int half = points.Count / 2;
            figure.Curve(shown, points[..(half + 1)]).Curve(shown, points[half..], Stroke.Dashed);
        }

        return figure;
    }

    private static string NameOf(Wavelength wavelength) => Labels.OfValue("wavelength_um", wavelength.Micrometres);
}
