// Package view words the result of each command for a person.
package view
