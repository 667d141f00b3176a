function Invoke-Native {
    param([string] $Command, [string[]] $Argument)

    & $Command @Argument
    if ($LASTEXITCODE -ne 0) {
        throw "'$Command $Argument' failed with exit code $LASTEXITCODE."
    }
}

# Starts a command beside the script. Its output is kept for Wait-Native.
function Start-Native {
    param([string] $Command, [string[]] $Argument)

    $start = [System.Diagnostics.ProcessStartInfo]::new($Command, $Argument)
    $start.WorkingDirectory = $PWD.ProviderPath
    $start.RedirectStandardOutput = $true
    $process = [System.Diagnostics.Process]::Start($start)
    [pscustomobject]@{ Process = $process; Output = $process.StandardOutput.ReadToEndAsync() }
}

# Shows the output of Start-Native's command, and returns its exit code.
function Wait-Native {
    param([psobject] $Started)

    $Started.Process.WaitForExit()
    Write-Host $Started.Output.Result
    $Started.Process.ExitCode
}

# Runs a dotnet command that builds, and shows only its warnings and errors.
function Invoke-QuietBuild {
    param([string[]] $Argument)

    Invoke-Native dotnet ($Argument + ('--verbosity', 'quiet', '--nologo', '--tl:off'))
}

# The program and first arguments that start this PowerShell. As a .NET tool, it is a library under the dotnet host.
function Get-PowerShellCommand {
    $program = (Get-Process -Id $PID).Path
    $program
    if ([System.IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') {
        Join-Path $PSHOME 'pwsh.dll'
    }

    '-NoProfile'
}

# Runs in a child process, because a process that has loaded the module locks it against the next build.
function Invoke-Script {
    param([string] $Path, [string[]] $Argument = @())

    $program, $start = Get-PowerShellCommand
    Invoke-Native $program (@($start) + @('-File', $Path) + $Argument)
}
