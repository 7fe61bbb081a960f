using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Skybend.Formats;

/// <summary>
/// A node of a YAML document: a text, a list or a map. Tags are passed over, and an alias shares its anchor's node, so
/// that no document grows by being read.
/// </summary>
internal sealed class YamlTree
{
    public string? Text { get; private init; }

    public List<YamlTree> Items { get; } = [];

    public List<(string Key, YamlTree Value)> Entries { get; } = [];

    /// <summary>The value of a key in a map, or in an ordered map, which is a list of maps; otherwise null.</summary>
    public YamlTree? this[string key] =>
        Entries.Concat(Items.SelectMany(item => item.Entries.Take(1))).FirstOrDefault(entry => entry.Key == key).Value;

    /// <exception cref="YamlException">The text is no YAML, or is nested too deeply.</exception>
    public static YamlTree Parse(string text)
    {
        var parser = new Parser(new StringReader(text));
        try
        {
            parser.Consume<StreamStart>();
            return parser.TryConsume<DocumentStart>(out _) ? Read(parser, [], 0) : new();
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException)
        {
            // The scanner meets some broken texts with these.
            throw new YamlException(
                parser.Current?.Start ?? default, parser.Current?.End ?? default, "it cannot be parsed", fault);
        }
    }

    private static YamlTree Read(Parser parser, Dictionary<AnchorName, YamlTree> anchors, int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            return anchors.GetValueOrDefault(alias.Value) ?? new();
        }

        NodeEvent start = parser.Consume<NodeEvent>();
        if (depth > Limits.Nesting)
        {
            throw new YamlException(
                start.Start, start.End, Invariant($"it is nested deeper than the limit of {Limits.Nesting}"));
        }

        var node = new YamlTree { Text = (start as YamlDotNet.Core.Events.Scalar)?.Value };
        while (start is SequenceStart && !parser.TryConsume<SequenceEnd>(out _))
        {
            node.Items.Add(Read(parser, anchors, depth + 1));
        }

        while (start is MappingStart && !parser.TryConsume<MappingEnd>(out _))
        {
            node.Entries.Add((Read(parser, anchors, depth + 1).Text ?? "", Read(parser, anchors, depth + 1)));
        }

        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = node;
        }

        return node;
    }
}
