$loaderPath = Join-Path $PSScriptRoot 'bin/RumTest.Loader.dll'
if (-not [System.IO.File]::Exists($loaderPath)) {
    throw "RumTest is not built yet. In '$(Split-Path $PSScriptRoot)', run: dotnet tool exec PowerShell@7.6.10 --yes -- build.ps1 Build"
}

$null = [System.Reflection.Assembly]::LoadFrom($loaderPath)
# Importing the assembly lets scripts name its types, such as [RumTest.Data.BudgetData].
Import-Module -Assembly ([RumTest.Loader.EngineLoader]::Load()) -Verbose:$false
