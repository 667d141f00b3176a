$Root = Split-Path (Split-Path $PSScriptRoot)
$Manifest = Join-Path $Root 'RumTest.psd1'
$Rational = Join-Path $Root 'examples/data/rational.csv'
$Irrational = Join-Path $Root 'examples/data/irrational.csv'
$ProgressPreference = 'SilentlyContinue'

# How long to wait for what should take a moment, so that a fault fails a test instead of hanging the run.
$Patience = [timespan]::FromSeconds(60)
Import-Module $Manifest
. (Join-Path $Root 'build/Commands.ps1')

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
    $deadline = [datetime]::UtcNow + $Patience
    while ($shell.InvocationStateInfo.State -in 'NotStarted', 'Running') {
        if ($shell.Streams.Progress.ReadAll().StatusDescription -match $Progress) {
            break
        }

        if ([datetime]::UtcNow -gt $deadline) {
            $null = $shell.BeginStop($null, $null)
            throw "The pipeline showed no progress like '$Progress' within $Patience."
        }

        Start-Sleep -Milliseconds 50
    }

    $shell
}

# Stops a pipeline as Ctrl+C does.
function Stop-LongPipeline([powershell] $Shell) {
    $stopping = $Shell.BeginStop($null, $null)
    if (-not $stopping.AsyncWaitHandle.WaitOne($Patience)) {
        throw "The pipeline did not stop within $Patience."
    }

    $Shell.EndStop($stopping)
}

# Copies the built module into the test drive, less the files that match, and returns its manifest.
function Copy-Module([string] $Name, [string] $Exclude = '^$') {
    $copy = Join-Path $TestDrive $Name
    foreach ($file in @(Get-Item -LiteralPath $Manifest) + (Get-ChildItem -LiteralPath (Join-Path $Root 'module'), (Join-Path $Root 'examples') -Recurse -File)) {
        $relative = [System.IO.Path]::GetRelativePath($Root, $file.FullName)
        if ($relative -notmatch $Exclude) {
            $target = Join-Path $copy $relative
            $null = [System.IO.Directory]::CreateDirectory((Split-Path $target))
            $file.CopyTo($target) | Out-Null
        }
    }

    Join-Path $copy 'RumTest.psd1'
}

function New-ScriptFile([string] $Script) {
    $file = Join-Path $TestDrive "$(New-Guid).ps1"
    Set-Content -LiteralPath $file "`$ProgressPreference = 'SilentlyContinue'; $Script"
    $file
}

# The lines that a script prints in a PowerShell process of its own.
function Invoke-Fresh([string] $Script) {
    Invoke-Script (New-ScriptFile $Script)
}

# The process, still running.
function Start-Fresh([string] $Script) {
    $program, $start = Get-PowerShellCommand
    [System.Diagnostics.Process]::Start($program, [string[]] (@($start) + '-File' + (New-ScriptFile $Script)))
}
