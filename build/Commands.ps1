function Invoke-Native {
    param([string] $Command, [string[]] $Argument)

    & $Command @Argument
    if ($LASTEXITCODE -ne 0) {
        throw "'$Command $Argument' failed with exit code $LASTEXITCODE."
    }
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
