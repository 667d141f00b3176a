function ConvertTo-WinePath {
    param([string] $Path)

    'Z:' + $Path.Replace('/', '\')
}

# Lays runtime packs out as an installed .NET.
function New-WindowsDotnet {
    param([string] $PackageRoot, [string] $Version, [string] $Destination)

    $draft = "$Destination-draft"
    foreach ($framework in 'Microsoft.NETCore.App', 'Microsoft.WindowsDesktop.App') {
        $pack = Join-Path $PackageRoot "$framework.Runtime.win-x64".ToLowerInvariant() $Version 'runtimes/win-x64'
        $shared = [System.IO.Directory]::CreateDirectory("$draft/shared/$framework/$Version").FullName
        Get-ChildItem -LiteralPath "$pack/lib/net10.0", "$pack/native" -File | Copy-Item -Destination $shared
    }

    $resolver = [System.IO.Directory]::CreateDirectory("$draft/host/fxr/$Version").FullName
    Copy-Item -LiteralPath "$draft/shared/Microsoft.NETCore.App/$Version/hostfxr.dll" -Destination $resolver
    Rename-Folder $draft $Destination
}

# Returns the command that starts PowerShell as Windows x64. What it sets up in the folder is kept for the next run.
function Initialize-Wine {
    param([string] $Folder)

    $project = 'tests/Platforms/Windows.proj'
    Invoke-Native dotnet ('restore', $project, '--verbosity', 'quiet') | Out-Host
    $json = Invoke-Native dotnet ('msbuild', $project, '-getProperty:NuGetPackageRoot,WindowsRuntimeVersion,WindowsPowerShellVersion')
    $restored = ($json | ConvertFrom-Json).Properties
    $dotnet = Join-Path $Folder "dotnet-$($restored.WindowsRuntimeVersion)"
    if (-not (Test-Path -LiteralPath $dotnet)) {
        New-WindowsDotnet $restored.NuGetPackageRoot $restored.WindowsRuntimeVersion $dotnet
    }

    # Wine cannot map .NET's code twice, and must not offer to download a browser or Mono.
    $settings = "WINEPREFIX=$Folder/prefix", 'WINEDEBUG=-all', 'DOTNET_EnableWriteXorExecute=0', "DOTNET_ROOT_X64=$(ConvertTo-WinePath $dotnet)"
    Invoke-Native env ($settings + ('WINEDLLOVERRIDES=mshtml,mscoree=', 'wine', 'winecfg', '-v', 'win10')) | Out-Host

    $powerShell = Join-Path $restored.NuGetPackageRoot 'powershell' $restored.WindowsPowerShellVersion 'tools/net10.0/any/win/pwsh.exe'
    @('env') + $settings + ('WINEDLLOVERRIDES=mshtml=', 'wine', $powerShell, '-NoProfile')
}
