# Returns the command that starts PowerShell 7.4 as Linux Arm64. What it sets up in the folder is kept for the next run.
function Initialize-Qemu {
    param([string] $Folder)

    $libraries = Join-Path $Folder 'libraries'
    if (-not (Test-Path -LiteralPath $libraries)) {
        Expand-ArmPackage ('libssl3', 'libicu72', 'zlib1g') "$libraries-draft"
        Rename-Folder "$libraries-draft" $libraries
    }

    $powerShell = Join-Path $Folder 'host74'
    $build = '--runtime', 'linux-arm64', '--artifacts-path', (Join-Path $Folder 'build'), '--output', $powerShell
    Invoke-QuietBuild (('publish', 'tests/Host74') + $build) | Out-Host

    # The built-in modules are looked for beside the executable.
    Copy-Item -LiteralPath "$powerShell/runtimes/unix/lib/net8.0/Modules" -Destination $powerShell -Recurse -Force

    $libraryPath = "$libraries/usr/lib/aarch64-linux-gnu:$libraries/lib/aarch64-linux-gnu"
    'qemu-aarch64', '-L', '/usr/aarch64-linux-gnu', '-E', "LD_LIBRARY_PATH=$libraryPath", "$powerShell/Host74", '-NoProfile'
}
