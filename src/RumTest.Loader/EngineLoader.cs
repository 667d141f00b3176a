using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace RumTest.Loader;

/// <summary>
/// Loads the engine and its libraries in a context of their own, so that they cannot clash with another
/// module's versions, and so that native libraries are found under runtimes/.
/// </summary>
public static class EngineLoader
{
    private const string EngineName = "RumTest.Engine";

    private static readonly Lazy<Assembly> Engine = new(LoadOnce);

    /// <summary>The engine assembly. Safe to call from several runspaces at once.</summary>
    public static Assembly Load() => Engine.Value;

    private static Assembly LoadOnce()
    {
        string folder = Path.GetDirectoryName(typeof(EngineLoader).Assembly.Location)!;
        string path = Path.Combine(folder, "engine", EngineName + ".dll");
        Assembly engine = new EngineContext(path).LoadFromAssemblyPath(CompiledAhead(path));
        AssemblyLoadContext.Default.Resolving += (_, name) => name.Name == EngineName ? engine : null;
        return engine;
    }

    /// <summary>The copy of an assembly that was compiled for this platform, if there is one. No other can load it.</summary>
    private static string CompiledAhead(string path)
    {
        string copy = Path.ChangeExtension(path, $"{RuntimeInformation.RuntimeIdentifier}.dll");
        return File.Exists(copy) ? copy : path;
    }

    private sealed class EngineContext(string enginePath) : AssemblyLoadContext("RumTest")
    {
        private readonly AssemblyDependencyResolver _resolver = new(enginePath);

        protected override Assembly? Load(AssemblyName assemblyName) =>
            _resolver.ResolveAssemblyToPath(assemblyName) is { } path ? LoadFromAssemblyPath(CompiledAhead(path)) : null;

        protected override IntPtr LoadUnmanagedDll(string unmanagedDllName) =>
            _resolver.ResolveUnmanagedDllToPath(unmanagedDllName) is { } path
                ? LoadUnmanagedDllFromPath(path)
                : IntPtr.Zero;
    }
}
