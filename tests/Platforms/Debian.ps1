function Install-DebianPackage {
    param([string[]] $Name)

    $missing = @($Name | Where-Object { (dpkg-query --show '--showformat=${db:Status-Status}' $_ 2> $null) -ne 'installed' })
    if (-not $missing) {
        return
    }

    if ((id -u) -ne 0) {
        throw "The tour needs more packages. As root, run: apt-get install $missing"
    }

    Write-Host "Installing $missing"
    $apt = 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=300'
    Invoke-Native env ($apt + 'update') | Out-Host
    $null = Invoke-Native env ($apt + ('install', '--no-install-recommends') + $missing)
}

# Unpacks the Arm builds of packages. Apt gets lists of its own, so the system never learns of a second architecture.
function Expand-ArmPackage {
    param([string[]] $Name, [string] $Destination)

    $state = "$Destination-apt"
    $null = [System.IO.Directory]::CreateDirectory("$state/lists/partial")
    $settings = 'APT::Architecture=arm64', 'APT::Architectures=arm64', "Dir::State::Lists=$state/lists", "Dir::Cache=$state",
        'Dir::State::Status=/dev/null', "APT::Sandbox::User=$([Environment]::UserName)"
    $apt = ("--chdir=$state", 'apt-get', '-qq') + ($settings | ForEach-Object { '-o', $_ })
    try {
        Invoke-Native env ($apt + 'update') | Out-Host
        Invoke-Native env ($apt + 'download' + $Name) | Out-Host
        foreach ($package in Get-ChildItem -LiteralPath $state -Filter '*.deb') {
            Invoke-Native dpkg-deb ('--extract', $package.FullName, $Destination)
        }
    }
    finally {
        Remove-Item -LiteralPath $state -Recurse -Force
    }
}
