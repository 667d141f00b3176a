using Xunit.Runner.InProc.SystemConsole;

namespace RumTest.Tests;

internal static class Program
{
    /// <summary>Runs the tests, or for <see cref="NewProcessTests"/> does nothing but read one file.</summary>
    public static async Task<int> Main(string[] arguments)
    {
        if (arguments is ["--read", string path])
        {
            Console.Write(NewProcessTests.Read(path));
            return 0;
        }

        return await ConsoleRunner.Run(arguments);
    }
}
