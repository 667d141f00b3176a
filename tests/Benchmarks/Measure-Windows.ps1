foreach ($name in $Window -split ',') {
    Compare-WithYardstick $name { Get-SurveyWindow $name | New-PatchSet }
}
