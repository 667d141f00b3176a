#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tests and runs RumTest. It needs only the .NET SDK.

.DESCRIPTION
Build      compiles the module into module/bin.
Demo       builds, then runs the test on the example data.
Test       builds, then runs the linter and every test.
Lint       checks formatting, analyzers and scripts.
Benchmark  times windows; see docs/performance.md.
Slurm      runs the example job array on a private Slurm cluster; see docs/sweeps.md.

.EXAMPLE
dotnet tool exec PowerShell@7.6.10 --yes -- build.ps1 Demo
#>
[CmdletBinding(PositionalBinding = $false)]
param(
    [Parameter(Position = 0)]
    [ValidateSet('Build', 'Demo', 'Test', 'Lint', 'Benchmark', 'Slurm')]
    [string] $Task = 'Build',

    # Benchmark: passed on to tests/Benchmarks/Invoke-Benchmark.ps1.
    [Parameter(ValueFromRemainingArguments)]
    [string[]] $TaskArgument = @()
)

$ErrorActionPreference = 'Stop'
Set-StrictMode -Version 3
foreach ($file in Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot 'build') -Filter '*.ps1') {
    . $file.FullName
}

if ($TaskArgument -and $Task -ne 'Benchmark') {
    throw "The $Task task does not take '$TaskArgument'."
}

Push-Location -LiteralPath $PSScriptRoot
try {
    switch ($Task) {
        'Build' { Build-Module }
        'Demo' { Build-Module; Invoke-Script 'examples/Start-Demo.ps1' }
        'Test' { Build-Module; Invoke-Lint; Invoke-AllTests }
        'Lint' { Invoke-Lint }
        'Benchmark' { Build-Module; Invoke-Script 'tests/Benchmarks/Invoke-Benchmark.ps1' $TaskArgument }
        'Slurm' { Build-Module; Invoke-Native bash (@('tests/Slurm/with-slurm.sh') + (Get-PowerShellCommand) + ('-File', 'tests/Slurm/Test-JobArray.ps1')) }
    }
}
finally {
    Pop-Location
}
