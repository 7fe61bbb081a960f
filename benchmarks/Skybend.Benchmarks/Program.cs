using System.Reflection;
using Skybend;
using Skybend.Benchmarks;

// Each suite is a class of its own, named on the command line; with no name, all run.
IBenchmarkSuite[] suites =
[
    .. Assembly.GetExecutingAssembly().GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmarkSuite)))
        .Select(Activator.CreateInstance)
        .OfType<IBenchmarkSuite>()
        .OrderBy(suite => suite.Name, StringComparer.Ordinal),
];
if (args.Except(suites.Select(suite => suite.Name)).FirstOrDefault() is string unknown)
{
    string names = string.Join(", ", suites.Select(suite => suite.Name));
    Console.Error.WriteLine($"'{unknown}' is not a suite; use {names}");
    return 2;
}

Console.WriteLine(
    $"{Environment.ProcessorCount} cores, {(int)Lanes.Widest} doubles a vector, .NET {Environment.Version}");
foreach (IBenchmarkSuite suite in suites.Where(suite => args.Length == 0 || args.Contains(suite.Name)))
{
    Console.WriteLine($"\n{suite.Name}");
    suite.Run();
}

return 0;
