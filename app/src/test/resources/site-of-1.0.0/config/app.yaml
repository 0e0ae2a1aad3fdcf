name: Tea Notes
url: https://tea.test
