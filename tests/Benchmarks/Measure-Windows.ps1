foreach ($name in $Window -split ',') {
    Compare-WithBaseline $name { Get-SurveyWindow $name | New-PatchSet }
}
