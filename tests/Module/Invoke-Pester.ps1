param([string] $PesterPath, [string] $ReportPath, [string] $Filter = '*')

$ErrorActionPreference = 'Stop'
Import-Module $PesterPath
"PowerShell $($PSVersionTable.PSVersion) on .NET $([Environment]::Version)"
$configuration = New-PesterConfiguration
$configuration.Run.Path = (Get-ChildItem -LiteralPath $PSScriptRoot -Filter "$Filter.Tests.ps1").FullName
$configuration.Run.PassThru = $true
$configuration.TestRegistry.Enabled = $false
$ErrorActionPreference = 'Continue'
$run = Invoke-Pester -Configuration $configuration
@{
    Passed  = $run.PassedCount
    Failed  = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
    Skipped = $run.SkippedCount
} | ConvertTo-Json | Set-Content -LiteralPath $ReportPath
