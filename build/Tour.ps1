# Returns the folder of a package's module, as a user would get it.
function Save-PackagedModule {
    param([string] $Folder)

    New-Package $Folder
    $module = Join-Path $Folder 'RumTest'
    [System.IO.Compression.ZipFile]::ExtractToDirectory((Join-Path $Folder "RumTest.$(Get-ModuleVersion).nupkg"), $module)
    $module
}

# Starts one platform's tour, which writes to the folder named for its runtime.
function Start-Tour {
    param([string] $Runtime, [string[]] $PowerShell, [string] $Folder)

    $output = [System.IO.Directory]::CreateDirectory((Join-Path $Folder $Runtime)).FullName
    $paths = "$($PWD.ProviderPath)/tests/Platforms/Invoke-Tour.ps1", "$Folder/RumTest", "$Folder/input", $output
    if ($Runtime -eq 'win-x64') {
        $paths = $paths | ForEach-Object { ConvertTo-WinePath $_ }
    }

    # Without a terminal, PowerShell under Wine runs nothing and exits with 0. The script command gives it one.
    $words = $PowerShell + ('-NonInteractive', '-File') + $paths + $Runtime
    $line = ($words | ForEach-Object { "'" + $_.Replace("'", "'\''") + "'" }) -join ' '
    $inTerminal = 'SHELL=/bin/sh XDG_CACHE_HOME="$2/cache" exec timeout 600 script --quiet --return --command "$1" /dev/null < /dev/null'
    $started = Start-Native sh ('-c', $inTerminal, 'sh', $line, $output)
    $started | Add-Member -NotePropertyMembers @{ Runtime = $Runtime; Values = "$output/values.txt"; Clock = Get-Date } -PassThru
}

# Returns whether the tour ended well. Its console is shown only if not.
function Wait-Tour {
    param([psobject] $Started)

    $Started.Process.WaitForExit()
    $exitCode = $Started.Process.ExitCode
    Write-Host "$($Started.Runtime): ended with code $exitCode after $([int] ($Started.Process.ExitTime - $Started.Clock).TotalSeconds) s"
    if ($exitCode -ne 0) {
        Write-Host ($Started.Output.Result -replace '\e\[[0-9;?]*[A-Za-z]')
    }

    $exitCode -eq 0
}

# Tours the package as Linux x64, Windows x64 and Linux Arm64, and compares the last two with the first.
function Invoke-AllTours {
    if ([System.Runtime.InteropServices.RuntimeInformation]::RuntimeIdentifier -ne 'linux-x64' -or -not (Test-Path '/etc/debian_version')) {
        throw 'The Tour task needs Debian 12 on x64, for its Wine and qemu.'
    }

    foreach ($file in 'Comparison', 'Debian', 'Qemu', 'Wine') {
        . "./tests/Platforms/$file.ps1"
    }

    $root = Join-Path $PWD.ProviderPath 'artifacts/tour'
    $run = Join-Path $root 'run'
    Remove-Item -LiteralPath $run -Recurse -Force -ErrorAction Ignore
    Install-DebianPackage 'wine', 'wine64', 'qemu-user', 'libc6-arm64-cross', 'libstdc++6-arm64-cross', 'libgcc-s1-arm64-cross'
    $module = Save-PackagedModule $run
    Invoke-Script 'tests/Platforms/Write-TourInput.ps1' ($module, "$run/input")

    $tours = @()
    try {
        # The slowest starts first, and runs while the next is set up.
        $tours += Start-Tour 'linux-arm64' (Initialize-Qemu "$root/qemu") $run
        $tours += Start-Tour 'win-x64' (Initialize-Wine "$root/wine") $run
        $tours += Start-Tour 'linux-x64' (Get-PowerShellCommand) $run
        $arm, $windows, $linux = $tours
        if (-not (Wait-Tour $linux) -or (Read-TourValue $linux.Values).Count -eq 0) {
            throw 'The tour failed on linux-x64, so there is nothing to compare with.'
        }

        $totals = foreach ($tour in $windows, $arm) {
            $endedWell = Wait-Tour $tour
            $expected = @($linux.Values) + @(if ($tour -eq $windows) { 'tests/Platforms/windows-errors.txt' })
            $counts = Compare-Tour $tour.Runtime (Read-TourValue $expected) (Read-TourValue $tour.Values)
            $counts.Failed = [math]::Max($counts.Failed, [int] (-not $endedWell))
            $counts
        }
    }
    finally {
        $tours | ForEach-Object { $_.Process.Kill($true) }
    }

    Write-Totals $totals
}
