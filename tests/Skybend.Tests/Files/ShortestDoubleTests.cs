using System.Globalization;
using System.Text;
using Skybend.Formats;

namespace Skybend.Tests;

public class ShortestDoubleTests
{
    [Fact]
    public void WritesWhatTheRuntimeWrites()
    {
        var random = new Random(1);
        var text = new byte[ShortestDouble.MaxLength];
        int written = 0;
        for (int trial = 0; trial < 400_000; trial++)
        {
            double value = Math.Pow(10, 20 * random.NextDouble() - 4.5) * (trial % 2 == 0 ? 1 : -1);
            value = (trial % 5) switch
            {
                0 => Math.Round(value, random.Next(8)),
                1 => Math.BitIncrement(Math.Pow(10, random.Next(-4, 15))),
                2 => Math.BitDecrement(Math.Pow(random.Next(2) == 0 ? 2 : 10, random.Next(-4, 16))),
                _ => value,
            };
            if (ShortestDouble.Write(value, text) is int length and > 0)
            {
                written++;
                Assert.Equal(value.ToString(CultureInfo.InvariantCulture), Encoding.ASCII.GetString(text, 0, length));
            }
        }

        Assert.InRange(written, 340_000, 400_000);
    }

    [Fact]
    public void SoItDoesForNumbersOfFewDigits()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 100_000; trial++)
        {
            double exact = Math.Pow(10, trial % 9 == 0 ? random.Next(-16, 4) : 4 - 20 * random.NextDouble());
            double value = trial == 0 ? 0 : Digits.Short(exact * (trial % 2 == 0 ? 1 : 0.999999));
            Assert.Equal(double.Parse(Invariant($"{value:G5}"), CultureInfo.InvariantCulture), value);
            Assert.Equal(trial == 0 ? 0 : exact, value, 6e-5 * exact);
            var written = new TextBuffer(null, 0);
            written.AddNumber(value, isShort: true);
            Assert.Equal(value.ToString(CultureInfo.InvariantCulture), Encoding.ASCII.GetString(written.Written));
        }
    }

    [Fact]
    public void CellsReadAsTheRuntimeReadsThem()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 100_000; trial++)
        {
            string digits = new(random.GetItems<char>("0123456789", random.Next(1, 19)));
            string text = (trial % 2 == 0 ? "-" : "")
                + (trial % 7 == 0 ? digits : digits.Insert(random.Next(digits.Length + 1), "."));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), CellText.Number(text));
        }

        Assert.All(["-", ".", "-.", "1.2.3", "1-2"], text => Assert.True(double.IsNaN(CellText.Number(text))));
    }
}
