# Compiles into a folder that then holds all of module/bin.
# Without a runtime, the solver's libraries of every platform go in.
function Build-Binaries {
    param([string] $Destination, [string[]] $RuntimeArgument)

    Remove-Item -LiteralPath $Destination -Recurse -Force -ErrorAction Ignore
    $publish = 'publish', '--configuration', 'Release'
    $engine = 'src/RumTest.Engine', '--no-self-contained', '--output', "$Destination/engine"
    Invoke-QuietBuild ($publish + $engine + $RuntimeArgument)
    foreach ($project in 'RumTest.Loader', 'RumTest.PowerShell') {
        Invoke-QuietBuild ($publish + ("src/$project", '--output', "artifacts/$project"))
        Copy-Item -LiteralPath "artifacts/$project/$project.dll" -Destination $Destination
    }
}

function Build-Module {
    Write-Host 'Building the module'
    Build-Binaries 'artifacts/module' '--use-current-runtime'
    Move-IntoPlace 'artifacts/module' 'module/bin'
    Invoke-Script 'build/Help/Write-Help.ps1' $PWD.ProviderPath
}

# Returns a folder named RumTest that holds all that a user gets.
function New-ModuleFolder {
    param([string[]] $RuntimeArgument)

    $folder = Join-Path $PWD.ProviderPath 'artifacts/package/RumTest'
    Remove-Item -LiteralPath $folder -Recurse -Force -ErrorAction Ignore
    $null = [System.IO.Directory]::CreateDirectory((Join-Path $folder 'module'))
    $atRoot = 'RumTest.psd1', 'README.md', 'LICENSE', 'THIRD-PARTY-NOTICES.md', 'CITATION.cff',
        'docs', 'examples', 'licenses'
    $inModule = 'module/RumTest.Loader.psm1', 'module/formats', 'module/help'
    Copy-Item -LiteralPath $atRoot -Destination $folder -Recurse
    Copy-Item -LiteralPath $inModule -Destination (Join-Path $folder 'module') -Recurse
    Build-Binaries 'artifacts/package/RumTest/module/bin' $RuntimeArgument | Out-Host

    # This imports the module, so a folder that cannot load goes no further.
    Invoke-Script 'build/Help/Write-Help.ps1' $folder | Out-Host
    $folder
}

function New-Package {
    param([string] $Destination, [string] $Runtime)

    if (-not (Get-Command Compress-PSResource -ErrorAction Ignore)) {
        throw 'Packaging needs PSResourceGet 1.1 or later. Run this through "dotnet tool exec", as the README shows.'
    }

    $folder = New-ModuleFolder @(if ($Runtime) { '--runtime', $Runtime })
    $draft = Split-Path $folder
    Compress-PSResource -Path $folder -DestinationPath $draft
    $name = "RumTest.$(Get-ModuleVersion).nupkg"
    $null = [System.IO.Directory]::CreateDirectory($Destination)
    [System.IO.File]::Move((Join-Path $draft $name), (Join-Path $Destination $name), $true)
    Write-Host "Wrote $(Join-Path $Destination $name)"
}

function Get-UserModuleFolder {
    if ($IsWindows) {
        return Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules'
    }

    $data = if ($env:XDG_DATA_HOME) { $env:XDG_DATA_HOME } else { Join-Path $HOME '.local/share' }
    Join-Path $data 'powershell/Modules'
}

function Install-ForUser {
    param([string] $Destination)

    if (-not $Destination) {
        $Destination = Get-UserModuleFolder
    }

    $folder = New-ModuleFolder '--use-current-runtime'
    $target = Join-Path $Destination 'RumTest' (Get-ModuleVersion)
    Copy-IntoPlace $folder $target
    Write-Host "Installed in $target. In a new PowerShell, start with: Get-Help about_RumTest"
}

function Get-ModuleVersion {
    (Import-PowerShellDataFile -LiteralPath 'RumTest.psd1').ModuleVersion
}
