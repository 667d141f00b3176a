function Invoke-Native {
    param([string] $Command, [string[]] $Argument)

    & $Command @Argument
    if ($LASTEXITCODE -ne 0) {
        throw "'$Command $Argument' failed with exit code $LASTEXITCODE."
    }
}

# Runs in a child process, because a process that has loaded the module locks it against the next build.
function Invoke-Script {
    param([string] $Path, [string[]] $Argument = @())

    # As a .NET tool, PowerShell is a library under the dotnet host.
    $program = (Get-Process -Id $PID).Path
    $start = if ([System.IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') { , (Join-Path $PSHOME 'pwsh.dll') } else { , @() }
    Invoke-Native $program (@($start) + @('-NoProfile', '-File', $Path) + $Argument)
}
