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
}
