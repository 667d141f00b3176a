# Runs whole files of tests, or single tests that are given as 'file:line', and writes the counts to a report.
param([string] $PesterPath, [string] $ReportPath, [Parameter(ValueFromRemainingArguments)] [string[]] $Test)

$ErrorActionPreference = 'Stop'
Import-Module $PesterPath
"PowerShell $($PSVersionTable.PSVersion) on .NET $([Environment]::Version)"
$configuration = New-PesterConfiguration
$configuration.Run.Path = [string[]] @($Test -replace ':\d+$' | Select-Object -Unique)
$configuration.Filter.Line = [string[]] @($Test -match ':\d+$')
$configuration.Run.PassThru = $true
$configuration.TestRegistry.Enabled = $false
$ErrorActionPreference = 'Continue'
$run = Invoke-Pester -Configuration $configuration
@{
    Passed    = $run.PassedCount
    Failed    = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
    Skipped   = $run.SkippedCount
    SkippedAt = @($run.Skipped | ForEach-Object { "$($_.ScriptBlock.File):$($_.StartLine)" })
} | ConvertTo-Json -Compress | Set-Content -LiteralPath $ReportPath
