#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tests, packages and runs RumTest. It needs only the .NET SDK.

.DESCRIPTION
Build      compiles the module and its help in place.
Demo       builds, then runs the test on the example data.
Test       builds, then runs the linter and every test.
TestData   after Test, runs the tests that it skipped, on the outside data in RUMTEST_DATA.
Test74     builds, then runs the module's tests in PowerShell 7.4.
Lint       checks formatting, analyzers and scripts.
Install    installs the module for the current user.
Package    writes RumTest.<version>.nupkg.
Benchmark  times the module; see docs/performance.md.
Slurm      runs the example job array on a private Slurm cluster; see docs/sweeps.md.
Tour       compares the package on Windows (Wine) and Arm (qemu) with Linux. On Debian; as root, it installs both.

.PARAMETER Destination
Package: the folder for the package, by default artifacts. Install: a folder of modules other than the user's.

.PARAMETER Runtime
Package: one platform, for a small package. Without it, the package serves all five.

.PARAMETER Baseline
Benchmark: an earlier commit, tag or branch to compare with. It is built once, under artifacts/baselines.

.PARAMETER TaskArgument
Benchmark: passed on to tests/Benchmarks/Invoke-Benchmark.ps1.

.EXAMPLE
dotnet tool exec PowerShell@7.6.10 --yes -- build.ps1 Demo

.EXAMPLE
./build.ps1 Benchmark -Suite Designs -Baseline HEAD~1 -Row 'test-sim-15-*'
#>
[CmdletBinding(PositionalBinding = $false)]
param(
    [Parameter(Position = 0)]
    [ValidateSet('Build', 'Demo', 'Test', 'TestData', 'Test74', 'Lint', 'Install', 'Package', 'Benchmark', 'Slurm', 'Tour')]
    [string] $Task = 'Build',

    [string] $Destination,

    [ValidateSet('linux-x64', 'linux-arm64', 'osx-x64', 'osx-arm64', 'win-x64')]
    [string] $Runtime,

    [string] $Baseline,

    [Parameter(ValueFromRemainingArguments)]
    [string[]] $TaskArgument = @()
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Set-StrictMode -Version 3
foreach ($file in Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot 'build') -Filter '*.ps1') {
    . $file.FullName
}

$hasStrayArgument = (($TaskArgument -or $Baseline) -and $Task -ne 'Benchmark') -or
    ($Runtime -and $Task -ne 'Package') -or
    ($Destination -and $Task -notin 'Package', 'Install')
if ($hasStrayArgument) {
    $given = (@($TaskArgument) + ($Baseline, $Runtime, $Destination) | Where-Object { $_ }) -join ' '
    throw "The $Task task does not take '$given'. See Get-Help ./build.ps1 -Detailed."
}

if ($Destination) {
    $Destination = $PSCmdlet.GetUnresolvedProviderPathFromPSPath($Destination)
}

Push-Location -LiteralPath $PSScriptRoot
try {
    switch ($Task) {
        'Build' { Build-Module }
        'Demo' {
            Build-Module
            Invoke-Script 'examples/Start-Demo.ps1'
        }
        'Test' {
            Invoke-Analyzers
            $format = Start-FormatCheck
            Build-Module
            Wait-FormatCheck $format
            Write-Totals (Invoke-AllTests)
        }
        'TestData' { Write-Totals (Invoke-SkippedTests) }
        'Test74' {
            Build-Module
            Write-Totals (Invoke-ModuleTests (Build-Host74))
        }
        'Lint' {
            Invoke-Analyzers
            Wait-FormatCheck (Start-FormatCheck)
        }
        'Install' { Install-ForUser $Destination }
        'Package' {
            $folder = if ($Destination) { $Destination } else { Join-Path $PSScriptRoot 'artifacts' }
            New-Package $folder $Runtime
        }
        'Benchmark' {
            if ($Baseline) {
                $TaskArgument += '-Baseline', (Build-Baseline $Baseline)
            }

            Build-Module
            Invoke-Script 'tests/Benchmarks/Invoke-Benchmark.ps1' $TaskArgument
        }
        'Slurm' {
            Build-Module
            $test = (Get-PowerShellCommand) + ('-File', 'tests/Slurm/Test-JobArray.ps1')
            Invoke-Native bash (@('tests/Slurm/with-slurm.sh') + $test)
        }
        'Tour' { Invoke-AllTours }
    }
}
finally {
    Pop-Location
}
