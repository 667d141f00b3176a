$Root = Split-Path (Split-Path $PSScriptRoot)
$Manifest = Join-Path $Root 'RumTest.psd1'
$Rational = Join-Path $Root 'examples/data/rational.csv'
$Irrational = Join-Path $Root 'examples/data/irrational.csv'
$ProgressPreference = 'SilentlyContinue'
Import-Module $Manifest

# The output of a script block, split by stream.
function Get-Streams([scriptblock] $Script) {
    $all = @(& $Script *>&1)
    [pscustomobject]@{
        Errors   = @($all | Where-Object { $_ -is [System.Management.Automation.ErrorRecord] })
        Warnings = @($all | Where-Object { $_ -is [System.Management.Automation.WarningRecord] })
        Verbose  = @($all | Where-Object { $_ -is [System.Management.Automation.VerboseRecord] })
        Output   = @($all | Where-Object { $_ -isnot [System.Management.Automation.ErrorRecord] -and $_ -isnot [System.Management.Automation.InformationalRecord] })
    }
}

# Starts a pipeline in a runspace of its own, and returns once it has shown progress that matches.
function Start-LongPipeline([string] $Script, [string] $Progress) {
    $shell = [powershell]::Create().AddScript("Import-Module '$Manifest'; $Script")
    $null = $shell.BeginInvoke()
    while ($shell.InvocationStateInfo.State -in 'NotStarted', 'Running' -and -not ($shell.Streams.Progress.ReadAll().StatusDescription -match $Progress)) {
        Start-Sleep -Milliseconds 50
    }

    $shell
}
